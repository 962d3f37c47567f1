package com.example.library

import io.github.resultify.Result
import io.github.resultify.spring.client.ResultWebClientAdapter
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withTimeoutOrNull
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.BeforeEach
import org.junit.jupiter.api.Test
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.beans.factory.annotation.Value
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment.RANDOM_PORT
import org.springframework.http.MediaType
import org.springframework.r2dbc.core.DatabaseClient
import org.springframework.transaction.UnexpectedRollbackException
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.client.RestClient
import org.springframework.web.reactive.function.client.WebClient
import org.springframework.web.service.annotation.GetExchange
import org.springframework.web.service.annotation.PostExchange
import org.springframework.web.service.invoker.HttpServiceProxyFactory

interface LoanClient {
    @PostExchange("/loans/{id}")
    suspend fun lend(
        @PathVariable id: Int,
    ): Result<Unit, LoanError>

    @GetExchange("/books")
    suspend fun books(): Result<List<Book>, LoanError>
}

abstract class LibraryTest {
    @Value("http://127.0.0.1:\${local.server.port}")
    lateinit var url: String

    @Autowired lateinit var database: DatabaseClient

    @Autowired lateinit var library: Library

    @Autowired lateinit var desk: Desk

    private fun loans() =
        database
            .sql("select id from loan")
            .mapValue(Int::class.javaObjectType)
            .all()
            .collectList()
            .block()

    private fun post(
        path: String,
        json: String = "",
    ) = RestClient
        .create(url)
        .post()
        .uri(path)
        .contentType(MediaType.APPLICATION_JSON)
        .body(json)
        .exchange { _, response -> "${response.statusCode.value()} ${response.body.reader().readText()}" }

    @BeforeEach
    fun clear() {
        database.sql("delete from loan").then().block()
    }

    @Test
    fun `Unit is no content, and an Err rolls back`() {
        assertThat(post("/loans/1")).isEqualTo("204 ")
        assertThat(post("/loans/2")).startsWith("409").contains("Book 2 is back in 14 days")
        assertThat(post("/loans/3")).contains("\"detail\":\"Pay your fees\"")
        assertThat(post("/loans/4")).endsWith("\"code\":\"closed\"}")
        assertThat(loans()).containsExactly(1)
    }

    @Test
    fun `swallowed Err fails the outer transaction`() {
        assertThatThrownBy { runBlocking { desk.lendIgnoringFailures(listOf(1, 2)) } }
            .isInstanceOf(UnexpectedRollbackException::class.java)
        assertThat(loans()).isEmpty()
    }

    @Test
    fun `only an Ok is cached`() {
        assertThat(runBlocking { List(3) { library.count().unwrapOr(0) } }).containsExactly(0, 2, 2)
    }

    @Test
    fun `cancellation is no Err`() {
        assertThat(runBlocking { withTimeoutOrNull(50) { library.slow() } }).isNull()
    }

    @Test
    fun `typed client gets data classes, the one object and Unit`(): Unit =
        runBlocking {
            val adapter = ResultWebClientAdapter.create(WebClient.create(url))
            val client = HttpServiceProxyFactory.builderFor(adapter).build().createClient(LoanClient::class.java)

            assertThat(client.books().unwrap()).containsExactly(Book("Emma"))
            assertThat(client.lend(1).unwrap()).isSameAs(Unit)
            assertThat(client.lend(2).unwrapErr()).isEqualTo(LoanError.OnLoan(2, 14))
            assertThat(client.lend(4).unwrapErr()).isSameAs(LoanError.Closed)
        }

    @Test
    fun `nested Results go round, and a missing property is named`() {
        val json = """{"all":[{"ok":{"title":"Emma"}},{"err":{},"code":"closed"}]}"""

        assertThat(post("/echo", json)).isEqualTo("200 $json")
        assertThat(post("/echo", "{}")).contains("\"code\":\"required\"", "\"pointer\":\"/all\"")
    }
}

@SpringBootTest(webEnvironment = RANDOM_PORT, properties = ["spring.main.web-application-type=servlet"])
class OnWebMvcTest : LibraryTest()

@SpringBootTest(webEnvironment = RANDOM_PORT, properties = ["spring.main.web-application-type=reactive"])
class OnWebFluxTest : LibraryTest()
