package com.example.types

import arrow.core.Either
import com.example.library.Book
import com.example.library.LoanError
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
): Either<LoanError, T> = if (ok) Either.Right(value) else Either.Left(ON_LOAN)

@RestController
@RequestMapping("/arrow")
class ArrowController {
    @GetMapping("/bare")
    fun bare(ok: Boolean): Either<LoanError, Book> = outcome(ok, EMMA)

    @GetMapping("/entity")
    fun entity(ok: Boolean): ResponseEntity<Either<LoanError, Book>> = ResponseEntity.ok(outcome(ok, EMMA))

    @GetMapping("/future")
    fun future(ok: Boolean): CompletableFuture<Either<LoanError, Book>> = CompletableFuture.supplyAsync { outcome(ok, EMMA) }

    @GetMapping("/mono")
    fun mono(ok: Boolean): Mono<Either<LoanError, Book>> = Mono.fromSupplier { outcome(ok, EMMA) }

    @GetMapping("/suspending")
    suspend fun suspending(ok: Boolean): Either<LoanError, Book> {
        delay(1)
        return outcome(ok, EMMA)
    }

    @GetMapping("/nullable")
    fun nullable(ok: Boolean?): Either<LoanError, Book>? = ok?.let { outcome(it, EMMA) }

    @GetMapping("/nested")
    fun nested(ok: Boolean): Either<LoanError, Either<LoanError, Book>> = outcome(true, outcome(ok, EMMA))

    @GetMapping("/list")
    fun list(ok: Boolean): Either<LoanError, List<Medium>> = outcome(ok, listOf(Disc(2)))

    @GetMapping("/suspendingList")
    suspend fun suspendingList(ok: Boolean): Either<LoanError, List<Medium>> = outcome(ok, listOf(Disc(2)))

    @GetMapping("/unit")
    fun unit(ok: Boolean): Either<LoanError, Unit> = outcome(ok, Unit)

    @GetMapping("/suspendingUnit")
    suspend fun suspendingUnit(ok: Boolean): Either<LoanError, Unit> = outcome(ok, Unit)

    @GetMapping("/accepted")
    @ResponseStatus(HttpStatus.ACCEPTED)
    fun accepted(ok: Boolean): Either<LoanError, Unit> = outcome(ok, Unit)

    @GetMapping("/absent")
    fun absent(ok: Boolean): Either<LoanError, Book?> = outcome(ok, null)
}

@Service
class ArrowService(
    private val work: Work,
) {
    @Blocking
    @EventListener(condition = "event.payload.route == 'arrow/bare'")
    fun bare(job: Job): Either<LoanError, Book> = work.write { outcome(job.ok, EMMA) }

    @Blocking
    @EventListener(condition = "event.payload.route == 'arrow/entity'")
    fun entity(job: Job): ResponseEntity<Either<LoanError, Book>> = work.write { ResponseEntity.ok(outcome(job.ok, EMMA)) }

    @Blocking
    @EventListener(condition = "event.payload.route == 'arrow/future'")
    fun future(job: Job): CompletableFuture<Either<LoanError, Book>> =
        work.write { CompletableFuture.completedFuture(outcome(job.ok, EMMA)) }

    @Reactive
    @EventListener(condition = "event.payload.route == 'arrow/mono'")
    fun mono(job: Job): Mono<Either<LoanError, Book>> = work.writeLater { outcome(job.ok, EMMA) }

    @Reactive
    @EventListener(condition = "event.payload.route == 'arrow/suspending'")
    suspend fun suspending(job: Job): Either<LoanError, Book> = work.writeLater { outcome(job.ok, EMMA) }.awaitSingle()

    @Blocking
    @EventListener(condition = "event.payload.route == 'arrow/nullable'")
    fun nullable(job: Job): Either<LoanError, Book>? = work.write { outcome(job.ok, EMMA) }

    @Blocking
    @EventListener(condition = "event.payload.route == 'arrow/unit'")
    fun unit(job: Job): Either<LoanError, Unit> = work.write { outcome(job.ok, Unit) }

    @Blocking
    fun absent(job: Job): Either<LoanError, Book?> = work.write { outcome(job.ok, null) }

    @Blocking
    fun nested(job: Job): Either<LoanError, Either<LoanError, Book>> = work.write { outcome(true, outcome(job.ok, EMMA)) }
}

/** Calls the service as Kotlin code does, which boxes and unboxes a value class where the compiler decides. */
@Component
class ArrowCaller(
    private val service: ArrowService,
) : Caller {
    override val library = "arrow"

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
