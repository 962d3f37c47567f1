package com.example.types

import com.example.library.Book
import kotlinx.coroutines.delay
import kotlinx.coroutines.future.await
import kotlinx.coroutines.reactor.awaitSingle
import org.springframework.context.event.EventListener
import org.springframework.http.HttpStatus
import org.springframework.http.ResponseEntity
import org.springframework.stereotype.Component
import org.springframework.stereotype.Service
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.RequestMapping
import org.springframework.web.bind.annotation.ResponseStatus
import org.springframework.web.bind.annotation.RestController
import reactor.core.publisher.Mono
import java.util.concurrent.CompletableFuture

private fun <T> outcome(
    ok: Boolean,
    value: T,
): Result<T> = if (ok) Result.success(value) else Result.failure(OVERDUE)

@RestController
@RequestMapping("/kotlin")
class KotlinResultController {
    @GetMapping("/bare")
    fun bare(ok: Boolean): Result<Book> = outcome(ok, EMMA)

    @GetMapping("/entity")
    fun entity(ok: Boolean): ResponseEntity<Result<Book>> = ResponseEntity.ok(outcome(ok, EMMA))

    @GetMapping("/future")
    fun future(ok: Boolean): CompletableFuture<Result<Book>> = CompletableFuture.supplyAsync { outcome(ok, EMMA) }

    @GetMapping("/mono")
    fun mono(ok: Boolean): Mono<Result<Book>> = Mono.fromSupplier { outcome(ok, EMMA) }

    @GetMapping("/suspending")
    suspend fun suspending(ok: Boolean): Result<Book> {
        delay(1)
        return outcome(ok, EMMA)
    }

    @GetMapping("/nullable")
    fun nullable(ok: Boolean?): Result<Book>? = ok?.let { outcome(it, EMMA) }

    @GetMapping("/nested")
    fun nested(ok: Boolean): Result<Result<Book>> = outcome(true, outcome(ok, EMMA))

    @GetMapping("/list")
    fun list(ok: Boolean): Result<List<Medium>> = outcome(ok, listOf(Disc(2)))

    @GetMapping("/suspendingList")
    suspend fun suspendingList(ok: Boolean): Result<List<Medium>> = outcome(ok, listOf(Disc(2)))

    @GetMapping("/unit")
    fun unit(ok: Boolean): Result<Unit> = outcome(ok, Unit)

    @GetMapping("/suspendingUnit")
    suspend fun suspendingUnit(ok: Boolean): Result<Unit> = outcome(ok, Unit)

    @GetMapping("/accepted")
    @ResponseStatus(HttpStatus.ACCEPTED)
    fun accepted(ok: Boolean): Result<Unit> = outcome(ok, Unit)

    @GetMapping("/absent")
    fun absent(ok: Boolean): Result<Book?> = outcome(ok, null)
}

@Service
class KotlinResultService(
    private val work: Work,
) {
    @Blocking
    @EventListener(condition = "event.payload.route == 'kotlin/bare'")
    fun bare(job: Job): Result<Book> = work.write { outcome(job.ok, EMMA) }

    @Blocking
    @EventListener(condition = "event.payload.route == 'kotlin/entity'")
    fun entity(job: Job): ResponseEntity<Result<Book>> = work.write { ResponseEntity.ok(outcome(job.ok, EMMA)) }

    @Blocking
    @EventListener(condition = "event.payload.route == 'kotlin/future'")
    fun future(job: Job): CompletableFuture<Result<Book>> = work.write { CompletableFuture.completedFuture(outcome(job.ok, EMMA)) }

    @Reactive
    @EventListener(condition = "event.payload.route == 'kotlin/mono'")
    fun mono(job: Job): Mono<Result<Book>> = work.writeLater { outcome(job.ok, EMMA) }

    @Reactive
    @EventListener(condition = "event.payload.route == 'kotlin/suspending'")
    suspend fun suspending(job: Job): Result<Book> = work.writeLater { outcome(job.ok, EMMA) }.awaitSingle()

    @Blocking
    @EventListener(condition = "event.payload.route == 'kotlin/nullable'")
    fun nullable(job: Job): Result<Book>? = work.write { outcome(job.ok, EMMA) }

    @Blocking
    @EventListener(condition = "event.payload.route == 'kotlin/unit'")
    fun unit(job: Job): Result<Unit> = work.write { outcome(job.ok, Unit) }

    @Blocking
    fun absent(job: Job): Result<Book?> = work.write { outcome(job.ok, null) }

    @Blocking
    fun nested(job: Job): Result<Result<Book>> = work.write { outcome(true, outcome(job.ok, EMMA)) }
}

/** Calls the service as Kotlin code does, which boxes and unboxes a value class where the compiler decides. */
@Component
class KotlinResultCaller(
    private val service: KotlinResultService,
) : Caller {
    override val library = "kotlin"

    override fun expected(
        ok: Boolean,
        value: Any?,
    ): Any = outcome(ok, value)

    override suspend fun call(job: Job): Any? =
        when (job.route.substringAfter('/')) {
            "bare" -> service.bare(job)
            "entity" -> service.entity(job).body
            "future" -> service.future(job).await()
            "mono" -> service.mono(job).awaitSingle()
            "suspending" -> service.suspending(job)
            "nullable" -> service.nullable(job)
            "unit" -> service.unit(job)
            "absent" -> service.absent(job)
            "nested" -> service.nested(job)
            else -> error(job.route)
        }
}
