package com.example.hall.web;

import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
class HallApplication {}
