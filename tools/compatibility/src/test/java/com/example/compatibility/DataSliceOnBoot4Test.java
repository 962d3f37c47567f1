package com.example.compatibility;

import org.springframework.boot.jdbc.test.autoconfigure.JdbcTest;

@JdbcTest
class DataSliceOnBoot4Test extends DataSlice {}
