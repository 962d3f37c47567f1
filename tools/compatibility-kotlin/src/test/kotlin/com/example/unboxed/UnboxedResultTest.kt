package com.example.unboxed

import io.github.resultify.ErrException
import jakarta.jms.Session
import jakarta.jms.TextMessage
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.mockito.Mockito.RETURNS_MOCKS
import org.mockito.Mockito.any
import org.mockito.Mockito.mock
import org.mockito.Mockito.never
import org.mockito.Mockito.verify
import org.mockito.Mockito.`when`
import org.springframework.boot.autoconfigure.EnableAutoConfiguration
import org.springframework.boot.test.context.runner.ApplicationContextRunner
import org.springframework.context.ApplicationContext
import org.springframework.context.annotation.Bean
import org.springframework.core.OverridingClassLoader
import org.springframework.jms.annotation.EnableJms
import org.springframework.jms.annotation.JmsListener
import org.springframework.jms.config.DefaultJmsListenerContainerFactory
import org.springframework.jms.config.JmsListenerEndpointRegistry
import org.springframework.jms.listener.DefaultMessageListenerContainer
import org.springframework.jms.listener.adapter.MessagingMessageListenerAdapter
import org.springframework.messaging.handler.annotation.SendTo
import java.util.Collections

@EnableAutoConfiguration
class Starter

@EnableJms
class Replying {
    @Bean
    fun jmsListenerContainerFactory() =
        DefaultJmsListenerContainerFactory().apply {
            setConnectionFactory(mock())
            setAutoStartup(false)
        }

    @JmsListener(id = "replying", destination = "in")
    @SendTo("out")
    fun on(text: String): Result<String> = runCatching { text.also { require(it == "yes") } }

    @JmsListener(id = "boxed", destination = "in")
    @SendTo("out")
    fun onBoxed(text: String): Result<String>? = on(text)

    @JmsListener(id = "undeclared", destination = "in")
    @SendTo("out")
    fun onUndeclared(text: String): Any = on(text)
}

class Absent

class NeedsAbsent {
    fun <T : List<Absent>> load(): Result<T> = Result.failure(IllegalStateException())
}

/** Functions that return a kotlin.Result without its box, which Java sees as Object. */
class UnboxedResultTest {
    private val runner = ApplicationContextRunner().withUserConfiguration(Starter::class.java)

    private fun deliver(
        context: ApplicationContext,
        id: String,
        text: String,
        session: Session,
    ) {
        val message = mock(TextMessage::class.java)
        `when`(message.text).thenReturn(text)
        `when`(message.propertyNames).thenReturn(Collections.emptyEnumeration<String>())
        val container = context.getBean(JmsListenerEndpointRegistry::class.java).getListenerContainer(id)
        ((container as DefaultMessageListenerContainer).messageListener as MessagingMessageListenerAdapter).onMessage(message, session)
    }

    @Test
    fun `listener replies with the value, and its failure fails the message`() {
        runner.withUserConfiguration(Replying::class.java).withPropertyValues("result.types=kotlin").run {
            for (id in listOf("replying", "boxed", "undeclared")) {
                val session = mock(Session::class.java, RETURNS_MOCKS)

                assertThatThrownBy { deliver(it, id, "no", session) }.hasCauseInstanceOf(ErrException::class.java)
                verify(session, never()).createProducer(any())

                deliver(it, id, "yes", session)
                verify(session).createTextMessage("yes")
            }
        }
    }

    @Test
    fun `type argument from an absent library does not stop start-up`() {
        val loader =
            object : OverridingClassLoader(javaClass.classLoader) {
                override fun isEligibleForOverriding(name: String) = name.startsWith("com.example.unboxed.")

                override fun loadClassForOverriding(name: String): Class<*>? =
                    if (name == Absent::class.java.name) throw ClassNotFoundException(name) else super.loadClassForOverriding(name)
            }

        for (types in listOf("", "kotlin")) {
            runner.withBean(loader.loadClass(NeedsAbsent::class.java.name)).withPropertyValues("result.types=$types").run {
                assertThat(it.startupFailure).isNull()
            }
        }
    }
}
