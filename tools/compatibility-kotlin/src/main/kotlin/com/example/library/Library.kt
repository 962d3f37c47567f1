package com.example.library

import io.github.resultify.Result
import io.github.resultify.spring.aop.ExceptionTranslator
import io.github.resultify.spring.aop.Resultify
import kotlinx.coroutines.delay
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.cache.annotation.Cacheable
import org.springframework.cache.annotation.EnableCaching
import org.springframework.context.annotation.Bean
import org.springframework.r2dbc.core.DatabaseClient
import org.springframework.r2dbc.core.await
import org.springframework.stereotype.Service
import org.springframework.transaction.annotation.Transactional
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RequestBody
import org.springframework.web.bind.annotation.RestController
import java.io.IOException
import java.util.concurrent.atomic.AtomicInteger

sealed interface LoanError {
    data class OnLoan(
        val bookId: Int,
        val days: Int,
        val note: String? = null,
    ) : LoanError

    data class Banned(
        val message: String,
    ) : LoanError

    data object Closed : LoanError
}

data class Book(
    val title: String,
)

data class Loans(
    val all: List<Result<Book, LoanError>>,
)

@Service
class Library(
    private val database: DatabaseClient,
) {
    private val lookups = AtomicInteger()

    /** Writes first, and only then finds out whether it should have. */
    @Resultify
    @Transactional
    suspend fun lend(id: Int): Result<Unit, LoanError> {
        database.sql("insert into loan values (:id)").bind("id", id).await()
        return when (id) {
            2 -> Result.err(LoanError.OnLoan(id, 14))
            3 -> Result.err(LoanError.Banned("Pay your fees"))
            4 -> throw IOException("secret")
            else -> Result.ok(Unit)
        }
    }

    @Resultify
    suspend fun slow(): Result<Book, Exception> {
        delay(60_000)
        return Result.ok(Book("Late"))
    }

    /** Fails on its first call alone. */
    @Cacheable("counts")
    suspend fun count(): Result<Int, LoanError> {
        val call = lookups.incrementAndGet()
        return if (call == 1) Result.err(LoanError.Closed) else Result.ok(call)
    }
}

@Service
class Desk(
    private val library: Library,
) {
    @Transactional
    suspend fun lendIgnoringFailures(ids: List<Int>): Result<Unit, LoanError> {
        ids.forEach { library.lend(it) }
        return Result.ok(Unit)
    }
}

@RestController
class LoanController(
    private val library: Library,
) {
    @PostMapping("/loans/{id}")
    suspend fun lend(
        @PathVariable id: Int,
    ): Result<Unit, LoanError> = library.lend(id)

    @GetMapping("/books")
    suspend fun books(): Result<List<Book>, LoanError> {
        delay(1)
        return Result.ok(listOf(Book("Emma")))
    }

    @PostMapping("/echo")
    suspend fun echo(
        @RequestBody loans: Loans,
    ): Result<Loans, LoanError> = Result.ok(loans)
}

@EnableCaching
@SpringBootApplication
class LibraryApplication {
    @Bean
    fun closed() = ExceptionTranslator<IOException, LoanError> { LoanError.Closed }
}
