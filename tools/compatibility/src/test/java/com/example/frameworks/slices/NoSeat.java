package com.example.frameworks.slices;

record NoSeat(int seat) {}
