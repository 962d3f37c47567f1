package com.example.tickets.members;

import org.springframework.data.jpa.repository.JpaRepository;

interface MemberRepository extends JpaRepository<Member, Long> {
  boolean existsByEmail(String email);
}
