package com.example.tickets.customers;

public record Account(long id, String email, String name, long version) {}
