package com.example.types

import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.catchThrowable
import org.junit.jupiter.api.Test
import org.springframework.boot.builder.SpringApplicationBuilder
import org.springframework.core.NestedExceptionUtils

class StartUpCheckTest {
    /** Starts without application.yml, and so without any status. */
    private fun start(types: String) =
        SpringApplicationBuilder(TypesApplication::class.java)
            .properties("spring.config.name=none", "server.address=127.0.0.1", "server.port=0")
            .properties("result.web.unmapped=fail", "result.types=$types")
            .run()

    @Test
    fun `errors without a status are found behind every wrapper`() {
        val failure = catchThrowable { start("arrow, kotlin, kotlin-result").close() }

        assertThat(NestedExceptionUtils.getMostSpecificCause(failure).message)
            .contains(WRAPPERS.flatMap { listOf("ArrowController.$it(): ", "BullResultController.$it(): ") })
            .contains("OnLoan")
            // Throwable has no cases that could be listed.
            .doesNotContain("KotlinResultController")
    }

    @Test
    fun `types that are not named are neither checked nor answered`() {
        start("").use {
            val url = "http://127.0.0.1:" + it.environment.getProperty("local.server.port")
            for (library in LIBRARIES) {
                assertThat(send("$url/$library/bare?ok=false")).startsWith("200")
            }
        }
    }
}
