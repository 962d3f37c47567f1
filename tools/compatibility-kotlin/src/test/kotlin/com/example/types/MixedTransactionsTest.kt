package com.example.types

import arrow.core.Either
import arrow.core.raise.either
import io.github.resultify.Result
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.BeforeEach
import org.junit.jupiter.api.Test
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.stereotype.Service
import org.springframework.test.context.ActiveProfiles
import org.springframework.transaction.UnexpectedRollbackException
import org.springframework.transaction.annotation.Transactional

/** Each function writes a row, and then returns what its argument gives. */
@Service
@Transactional("jdbc")
class Steps(
    private val work: Work,
) {
    fun withEither(step: () -> Either<String, Int>): Either<String, Int> = work.write(step)

    fun withResult(step: () -> Result<Int, String>): Result<Int, String> = work.write(step)

    fun plain(step: () -> Int): Int = work.write(step)
}

@ActiveProfiles("types")
@SpringBootTest(properties = ["spring.main.web-application-type=none"])
class MixedTransactionsTest {
    @Autowired lateinit var steps: Steps

    @Autowired lateinit var work: Work

    private val left: Either<String, Int> = Either.Left("no")
    private val err = Result.err<Int, String>("no")

    @BeforeEach
    fun clear() = work.clear()

    @Test
    fun `successes of both types commit together`() {
        steps.withEither { Either.Right(steps.withResult { Result.ok(1) }.unwrap()) }
        steps.withResult { Result.ok(steps.withEither { Either.Right(1) }.fold({ 0 }, { it })) }

        assertThat(work.rows()).isEqualTo(4)
    }

    @Test
    fun `failure that is passed on as the other type rolls back both, and the caller gets the very object`() {
        assertThat(steps.withEither { left.also { steps.withResult { err } } }).isSameAs(left)
        assertThat(steps.withResult { err.also { steps.withEither { left } } }).isSameAs(err)
        assertThat(work.rows()).isZero()
    }

    @Test
    fun `swallowed failure of the other type fails the outer transaction`() {
        assertThatThrownBy { steps.withEither { Either.Right(steps.withResult { err }.unwrapOr(0)) } }
            .isInstanceOf(UnexpectedRollbackException::class.java)
        assertThatThrownBy { steps.withResult { Result.ok(steps.withEither { left }.fold({ 0 }, { it })) } }
            .isInstanceOf(UnexpectedRollbackException::class.java)
        assertThat(work.rows()).isZero()
    }

    @Test
    fun `raise rolls back, whether it crosses the proxy or ends inside`() {
        assertThat(either<String, Int> { steps.plain { raise("no") } }).isEqualTo(left)
        assertThat(steps.withEither { either { raise("no") } }).isEqualTo(left)
        assertThat(steps.withEither { either { steps.plain { raise("no") } } }).isEqualTo(left)
        assertThat(work.runs).hasValue(4)
        assertThat(work.rows()).isZero()
    }
}
