package com.example.types

import com.example.library.Book
import com.example.library.LoanError
import com.fasterxml.jackson.annotation.JsonTypeInfo
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.cache.annotation.Cacheable
import org.springframework.cache.annotation.EnableCaching
import org.springframework.context.ApplicationListener
import org.springframework.context.PayloadApplicationEvent
import org.springframework.context.annotation.Bean
import org.springframework.jdbc.core.JdbcTemplate
import org.springframework.jdbc.datasource.DataSourceTransactionManager
import org.springframework.jdbc.datasource.DriverManagerDataSource
import org.springframework.r2dbc.connection.R2dbcTransactionManager
import org.springframework.r2dbc.core.DatabaseClient
import org.springframework.stereotype.Component
import org.springframework.transaction.annotation.Transactional
import reactor.core.publisher.Mono
import java.util.UUID
import java.util.concurrent.CopyOnWriteArrayList
import java.util.concurrent.atomic.AtomicInteger

class Overdue : RuntimeException("secret")

val EMMA = Book("Emma")
val ON_LOAN = LoanError.OnLoan(2, 14)
val OVERDUE = Overdue()

/** In a list, its type id is written only if the declared type reaches Jackson. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
interface Medium

data class Disc(
    val tracks: Int,
) : Medium

/** The argument of a service's function, and so its cache key and its event. */
data class Job(
    val route: String,
    val ok: Boolean,
)

interface Caller {
    val library: String

    fun expected(
        ok: Boolean,
        value: Any?,
    ): Any

    suspend fun call(job: Job): Any?
}

@Cacheable("jobs")
@Transactional("jdbc")
annotation class Blocking

@Cacheable("jobs")
@Transactional("r2dbc")
annotation class Reactive

/** Writes a row in the current transaction, and counts how often it did. */
@Component
class Work(
    val database: DatabaseClient,
) {
    val source = DriverManagerDataSource("jdbc:h2:mem:${UUID.randomUUID()};DB_CLOSE_DELAY=-1")
    val runs = AtomicInteger()
    private val jdbc = JdbcTemplate(source).apply { execute("create table loan (id integer)") }

    fun <T> write(then: () -> T): T {
        runs.incrementAndGet()
        jdbc.update("insert into loan values (1)")
        return then()
    }

    fun <T : Any> writeLater(then: () -> T): Mono<T> =
        database
            .sql("insert into loan values (1)")
            .then()
            .doOnSubscribe { runs.incrementAndGet() }
            .then(Mono.fromSupplier { then() })

    fun rows(): Int {
        val reactive = database.sql("select id from loan").fetch().all()
        return jdbc.queryForList("select id from loan").size + reactive.count().block()!!.toInt()
    }

    fun clear() {
        runs.set(0)
        jdbc.update("delete from loan")
        database.sql("delete from loan").then().block()
    }
}

/** Keeps the events that listeners publish by returning them. */
@Component
class Published : ApplicationListener<PayloadApplicationEvent<*>> {
    val payloads = CopyOnWriteArrayList<Any>()

    override fun onApplicationEvent(event: PayloadApplicationEvent<*>) {
        if (event.payload !is Job) payloads.add(event.payload)
    }
}

@EnableCaching
@SpringBootApplication
class TypesApplication {
    @Bean
    fun jdbc(work: Work) = DataSourceTransactionManager(work.source)

    @Bean
    fun r2dbc(work: Work) = R2dbcTransactionManager(work.database.connectionFactory)
}
