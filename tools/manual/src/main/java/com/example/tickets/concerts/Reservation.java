package com.example.tickets.concerts;

public record Reservation(int seats, int total) {}
