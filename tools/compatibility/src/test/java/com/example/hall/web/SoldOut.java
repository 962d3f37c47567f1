package com.example.hall.web;

record SoldOut(int seatsLeft) {}
