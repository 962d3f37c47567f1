package com.example.types

import com.example.library.Book
import com.example.library.LoanError
import com.github.michaelbull.result.Err
import com.github.michaelbull.result.Ok
import com.github.michaelbull.result.Result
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
): Result<T, LoanError> = if (ok) Ok(value) else Err(ON_LOAN)

@RestController
@RequestMapping("/kotlin-result")
class BullResultController {
    @GetMapping("/bare")
    fun bare(ok: Boolean): Result<Book, LoanError> = outcome(ok, EMMA)

    @GetMapping("/entity")
    fun entity(ok: Boolean): ResponseEntity<Result<Book, LoanError>> = ResponseEntity.ok(outcome(ok, EMMA))

    @GetMapping("/future")
    fun future(ok: Boolean): CompletableFuture<Result<Book, LoanError>> = CompletableFuture.supplyAsync { outcome(ok, EMMA) }

    @GetMapping("/mono")
    fun mono(ok: Boolean): Mono<Result<Book, LoanError>> = Mono.fromSupplier { outcome(ok, EMMA) }

    @GetMapping("/suspending")
    suspend fun suspending(ok: Boolean): Result<Book, LoanError> {
        delay(1)
        return outcome(ok, EMMA)
    }

    @GetMapping("/nullable")
    fun nullable(ok: Boolean?): Result<Book, LoanError>? = ok?.let { outcome(it, EMMA) }

    @GetMapping("/nested")
    fun nested(ok: Boolean): Result<Result<Book, LoanError>, LoanError> = outcome(true, outcome(ok, EMMA))

    @GetMapping("/list")
    fun list(ok: Boolean): Result<List<Medium>, LoanError> = outcome(ok, listOf(Disc(2)))

    @GetMapping("/suspendingList")
    suspend fun suspendingList(ok: Boolean): Result<List<Medium>, LoanError> = outcome(ok, listOf(Disc(2)))

    @GetMapping("/unit")
    fun unit(ok: Boolean): Result<Unit, LoanError> = outcome(ok, Unit)

    @GetMapping("/suspendingUnit")
    suspend fun suspendingUnit(ok: Boolean): Result<Unit, LoanError> = outcome(ok, Unit)

    @GetMapping("/accepted")
    @ResponseStatus(HttpStatus.ACCEPTED)
    fun accepted(ok: Boolean): Result<Unit, LoanError> = outcome(ok, Unit)

    @GetMapping("/absent")
    fun absent(ok: Boolean): Result<Book?, LoanError> = outcome(ok, null)
}

@Service
class BullResultService(
    private val work: Work,
) {
    @Blocking
    @EventListener(condition = "event.payload.route == 'kotlin-result/bare'")
    fun bare(job: Job): Result<Book, LoanError> = work.write { outcome(job.ok, EMMA) }

    @Blocking
    @EventListener(condition = "event.payload.route == 'kotlin-result/entity'")
    fun entity(job: Job): ResponseEntity<Result<Book, LoanError>> = work.write { ResponseEntity.ok(outcome(job.ok, EMMA)) }

    @Blocking
    @EventListener(condition = "event.payload.route == 'kotlin-result/future'")
    fun future(job: Job): CompletableFuture<Result<Book, LoanError>> =
        work.write { CompletableFuture.completedFuture(outcome(job.ok, EMMA)) }

    @Reactive
    @EventListener(condition = "event.payload.route == 'kotlin-result/mono'")
    fun mono(job: Job): Mono<Result<Book, LoanError>> = work.writeLater { outcome(job.ok, EMMA) }

    @Reactive
    @EventListener(condition = "event.payload.route == 'kotlin-result/suspending'")
    suspend fun suspending(job: Job): Result<Book, LoanError> = work.writeLater { outcome(job.ok, EMMA) }.awaitSingle()

    @Blocking
    @EventListener(condition = "event.payload.route == 'kotlin-result/nullable'")
    fun nullable(job: Job): Result<Book, LoanError>? = work.write { outcome(job.ok, EMMA) }

    @Blocking
    @EventListener(condition = "event.payload.route == 'kotlin-result/unit'")
    fun unit(job: Job): Result<Unit, LoanError> = work.write { outcome(job.ok, Unit) }

    @Blocking
    fun absent(job: Job): Result<Book?, LoanError> = work.write { outcome(job.ok, null) }

    @Blocking
    fun nested(job: Job): Result<Result<Book, LoanError>, LoanError> = work.write { outcome(true, outcome(job.ok, EMMA)) }
}

/** Calls the service as Kotlin code does, which boxes and unboxes a value class where the compiler decides. */
@Component
class BullResultCaller(
    private val service: BullResultService,
) : Caller {
    override val library = "kotlin-result"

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
