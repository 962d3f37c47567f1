package com.example.tickets.concerts;

import org.springframework.data.jpa.repository.JpaRepository;

interface ConcertRepository extends JpaRepository<Concert, Long> {}
