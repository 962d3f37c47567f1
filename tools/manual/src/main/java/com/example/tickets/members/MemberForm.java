package com.example.tickets.members;

public record MemberForm(String email, String name, Integer age, String street, String city) {}
