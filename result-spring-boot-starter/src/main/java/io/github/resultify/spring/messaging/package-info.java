/** Makes the Err of a Kafka, RabbitMQ or JMS listener a failure. */
@NullMarked
package io.github.resultify.spring.messaging;

import org.jspecify.annotations.NullMarked;
