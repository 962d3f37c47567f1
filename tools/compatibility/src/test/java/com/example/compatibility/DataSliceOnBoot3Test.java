package com.example.compatibility;

import org.springframework.boot.test.autoconfigure.jdbc.JdbcTest;

@JdbcTest
class DataSliceOnBoot3Test extends DataSlice {}
