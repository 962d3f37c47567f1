package com.example.types

import com.example.library.Book
import io.github.resultify.ErrException
import kotlinx.coroutines.runBlocking
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.TestFactory
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.cache.CacheManager
import org.springframework.context.ApplicationEventPublisher
import org.springframework.core.SpringVersion
import org.springframework.http.ResponseEntity
import org.springframework.test.context.ActiveProfiles

/** Calls functions that are transactional, cached and event listeners at once. */
abstract class AdviceTest {
    @Autowired lateinit var callers: List<Caller>

    @Autowired lateinit var work: Work

    @Autowired lateinit var caches: CacheManager

    @Autowired lateinit var events: ApplicationEventPublisher

    @Autowired lateinit var published: Published

    val functions = WRAPPERS + "unit" + "absent"

    fun clear() {
        work.clear()
        published.payloads.clear()
        caches.getCache("jobs")?.clear()
    }

    /** Calls twice, checks what the caller got, and tells what happened behind the proxy. */
    fun callTwice(job: Job): String {
        clear()
        val caller = callers.single { job.route.startsWith(it.library + "/") }
        val expected =
            when (job.route.substringAfter('/')) {
                "unit" -> caller.expected(job.ok, Unit)
                "absent" -> caller.expected(job.ok, null)
                "nested" -> caller.expected(true, caller.expected(job.ok, EMMA))
                else -> caller.expected(job.ok, EMMA)
            }
        assertThat(runBlocking { caller.call(job) }).isEqualTo(expected)
        val second = runBlocking { caller.call(job) }
        // The proxy of Spring 6.2 boxes a value class once more if the call does not suspend, as on a cache hit.
        val boxedAgain =
            SpringVersion.getVersion()!!.startsWith("6.") && job.route.matches(Regex("kotlin.*/suspending")) && work.runs.get() == 1
        assertThat(second).isEqualTo(if (boxedAgain) caller.expected(true, expected) else expected)
        return "${work.runs} runs, ${work.rows()} rows"
    }
}

@ActiveProfiles("types")
@SpringBootTest(properties = ["spring.main.web-application-type=none"])
class NamedTypesTest : AdviceTest() {
    @TestFactory
    fun `success commits and is cached`() = table(functions) { assertThat(callTwice(Job(it, true))).isEqualTo("1 runs, 1 rows") }

    @TestFactory
    fun `failure rolls back and is not cached`() = table(functions) { assertThat(callTwice(Job(it, false))).isEqualTo("2 runs, 0 rows") }

    @TestFactory
    fun `success that holds a failure rolls back and is not cached`() =
        table(listOf("nested")) { assertThat(callTwice(Job(it, false))).isEqualTo("2 runs, 0 rows") }

    @TestFactory
    fun `listener publishes the value of a success`() =
        table(WRAPPERS + "unit") { route ->
            clear()
            events.publishEvent(Job(route, true))

            assertThat(published.payloads.map { if (it is ResponseEntity<*>) it.body else it })
                .isEqualTo(if (route.endsWith("unit")) emptyList<Book>() else listOf(EMMA))
            assertThat(work.rows()).isEqualTo(1)
        }

    @TestFactory
    fun `failure of a blocking listener reaches the publisher`() =
        table(listOf("bare", "entity", "nullable", "unit")) {
            assertThatThrownBy { events.publishEvent(Job(it, false)) }.isInstanceOf(ErrException::class.java)
        }

    @TestFactory
    fun `failure of an asynchronous listener is no event`() =
        table(listOf("future", "mono", "suspending")) {
            clear()
            events.publishEvent(Job(it, false))

            assertThat(work.runs).hasValue(1)
            assertThat(published.payloads).isEmpty()
        }
}

@SpringBootTest(properties = ["spring.main.web-application-type=none"])
class UnnamedTypesTest : AdviceTest() {
    @TestFactory
    fun `failure commits and is cached, as any value is`() =
        table(functions) { assertThat(callTwice(Job(it, false))).isEqualTo("1 runs, 1 rows") }
}
