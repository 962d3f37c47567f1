package com.example.tickets.bookings;

record Booking(String name, int seats, String payment) {}
