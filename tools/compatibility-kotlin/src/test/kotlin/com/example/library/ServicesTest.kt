package com.example.library

import arrow.core.Either
import arrow.core.raise.either
import io.github.resultify.Result
import io.github.resultify.spring.aop.Resultify
import io.github.resultify.spring.transaction.ResultTransactions
import kotlinx.coroutines.reactor.mono
import kotlinx.coroutines.runBlocking
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.BeforeEach
import org.junit.jupiter.api.Test
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.cache.CacheManager
import org.springframework.cache.annotation.Cacheable
import org.springframework.context.annotation.Import
import org.springframework.r2dbc.core.DatabaseClient
import org.springframework.r2dbc.core.await
import org.springframework.transaction.reactive.TransactionalOperator
import org.springframework.transaction.reactive.executeAndAwait

open class Shelf {
    @Resultify
    open fun capturing(work: () -> Book): Result<Book, Exception> = Result.ok(work())

    open fun plain(work: () -> Book): Book = work()

    @Cacheable("books", key = "1")
    open suspend fun plainBook(title: String): Book = Book(title)

    @Cacheable("books", key = "1")
    open suspend fun book(title: String): Result<Book, LoanError> = Result.ok(Book(title))

    @Cacheable("books", key = "1", sync = true)
    open suspend fun syncBook(title: String): Result<Book, LoanError> = Result.ok(Book(title))

    @Cacheable("books", key = "2")
    open suspend fun check(outcome: Result<Unit, LoanError>): Result<Unit, LoanError> = outcome
}

@Import(Shelf::class)
@SpringBootTest(properties = ["spring.main.web-application-type=none", "result.cache.store=value"])
class ServicesTest {
    @Autowired lateinit var shelf: Shelf

    @Autowired lateinit var caches: CacheManager

    @Autowired lateinit var database: DatabaseClient

    @Autowired lateinit var operator: TransactionalOperator

    @BeforeEach
    fun clear() {
        caches.getCache("books")?.clear()
        database.sql("delete from loan").then().block()
    }

    @Test
    fun `raise passes Resultify as it passes a plain function, but not Result from`() {
        assertThat(either<String, Any> { shelf.capturing { raise("gone") } })
            .isEqualTo(either<String, Any> { shelf.plain { raise("gone") } })
            .isEqualTo(Either.Left("gone"))
        assertThat(either<String, Any> { Result.from<Book> { raise("gone") } }.isRight()).isTrue()
    }

    @Test
    fun `suspending function reads the entry of a plain one`(): Unit =
        runBlocking {
            shelf.plainBook("Emma")

            assertThat(shelf.book("Other").unwrap()).isEqualTo(Book("Emma"))
            assertThat(shelf.syncBook("Other").unwrap()).isEqualTo(Book("Emma"))
        }

    @Test
    fun `plain suspending function reads a stored value, and Unit comes back`(): Unit =
        runBlocking {
            assertThat(shelf.book("Emma").unwrap()).isEqualTo(Book("Emma"))
            assertThat(shelf.plainBook("Other")).isEqualTo(Book("Emma"))

            assertThat(shelf.check(Result.ok(Unit)).unwrap()).isSameAs(Unit)
            assertThat(shelf.check(Result.err(LoanError.Closed)).unwrap()).isSameAs(Unit)
        }

    private suspend fun writeAndFail(id: Int): Result<Unit, LoanError> {
        database.sql("insert into loan values (:id)").bind("id", id).await()
        return Result.err(LoanError.Closed)
    }

    @Test
    fun `executeAndAwait commits an Err, and ResultTransactions does not`() {
        runBlocking { operator.executeAndAwait { writeAndFail(1) } }
        ResultTransactions.execute<Unit, LoanError>(operator) { mono { writeAndFail(2) } }.block()

        val rows = database.sql("select id from loan").mapValue(Int::class.javaObjectType).all()
        assertThat(rows.collectList().block()).containsExactly(1)
    }
}
