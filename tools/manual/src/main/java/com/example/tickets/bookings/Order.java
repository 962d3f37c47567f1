package com.example.tickets.bookings;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;

record Order(long customerId, long concertId, @Positive int seats, @NotBlank String card) {}
