package com.example.types

import com.jayway.jsonpath.JsonPath
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.DynamicTest
import org.junit.jupiter.api.DynamicTest.dynamicTest
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.TestFactory
import org.springframework.beans.factory.annotation.Value
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment.RANDOM_PORT
import org.springframework.test.context.ActiveProfiles
import java.net.URI
import java.net.http.HttpClient
import java.net.http.HttpRequest
import java.net.http.HttpRequest.BodyPublishers
import java.net.http.HttpResponse.BodyHandlers

private val CLIENT = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()

val LIBRARIES = listOf("arrow", "kotlin", "kotlin-result")
val WRAPPERS = listOf("bare", "entity", "future", "mono", "suspending", "nullable")

/** Runs a check for each library and function. Its argument is a route such as `arrow/mono`. */
fun table(
    functions: List<String>,
    check: (String) -> Unit,
) = LIBRARIES.flatMap { library -> functions.map { "$library/$it" } }.map { route ->
    dynamicTest(route) { assertThat(route).`as`(route).satisfies({ check(it) }) }
}

fun send(
    url: String,
    method: String = "GET",
): String {
    val request = HttpRequest.newBuilder(URI(url)).method(method, BodyPublishers.noBody()).build()
    return CLIENT.send(request, BodyHandlers.ofString()).let { "${it.statusCode()} ${it.body()}" }
}

@ActiveProfiles("types")
abstract class HttpTest {
    @Value("http://127.0.0.1:\${local.server.port}")
    lateinit var url: String

    private val lists = listOf("list", "suspendingList")
    private val units = listOf("unit", "suspendingUnit")

    @TestFactory
    fun `success is its value`() = table(WRAPPERS + "nested") { assertThat(send("$url/$it?ok=true")).isEqualTo("""200 {"title":"Emma"}""") }

    @TestFactory
    fun `failure is a problem`() =
        table(WRAPPERS + lists + units + "nested" + "accepted" + "absent") {
            val code = if (it.startsWith("kotlin/")) "overdue" else "on_loan"
            assertThat(send("$url/$it?ok=false")).startsWith("409").contains(""""code":"$code"""").doesNotContain("secret")
        }

    @TestFactory
    fun `value is written under its declared type`() =
        table(lists) { assertThat(send("$url/$it?ok=true")).isEqualTo("""200 [{"kind":"Disc","tracks":2}]""") }

    @TestFactory
    fun `Unit is no content`() = table(units) { assertThat(send("$url/$it?ok=true")).isEqualTo("204 ") }

    @TestFactory
    fun `Unit keeps a declared status`() = table(listOf("accepted")) { assertThat(send("$url/$it?ok=true")).isEqualTo("202 ") }

    @TestFactory
    fun `success of null is no content, unless Spring fails to unbox it`() =
        table(listOf("absent")) { assertThat(send("$url/$it?ok=true")).startsWith(if (it.startsWith("arrow/")) "204" else "500") }

    @TestFactory
    fun `null in place of a result is a server error`() = table(listOf("nullable")) { assertThat(send("$url/$it")).startsWith("500") }

    @TestFactory
    fun `OpenAPI has the value and the errors`(): List<DynamicTest> {
        val document = JsonPath.parse(send("$url/v3/api-docs").substringAfter(' '))

        fun responses(route: String) = document.read<Map<String, Any>>("$.paths['/$route'].get.responses")

        return table(WRAPPERS) {
            assertThat(document.read<List<Any>>("$.paths['/$it'].get.responses.200.content.*.schema"))
                .containsExactly(mapOf("\$ref" to "#/components/schemas/Book"))
            assertThat(responses(it)).containsKey(if (it.startsWith("kotlin/")) "default" else "409")
        } +
            table(units) {
                assertThat(responses(it)).doesNotContainKey("200").containsEntry("204", mapOf("description" to "No Content"))
            }
    }

    @Test
    fun `named placeholder finds the property of a data class`() {
        assertThat(send("$url/orders/1", "POST")).isEqualTo("""200 {"copies":1}""")
        assertThat(send("$url/orders/5", "POST"))
            .startsWith("409")
            .contains(""""detail":"Only 3 left"""", """"code":"out_of_stock"""", """"data":{"available":3}""")
    }
}

@SpringBootTest(webEnvironment = RANDOM_PORT, properties = ["spring.main.web-application-type=servlet"])
class TypesOnWebMvcTest : HttpTest()

@SpringBootTest(webEnvironment = RANDOM_PORT, properties = ["spring.main.web-application-type=reactive"])
class TypesOnWebFluxTest : HttpTest()
