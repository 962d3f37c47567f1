package com.example.compatibility;

import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.annotation.Configuration;

/** Apart from the application class, as a web slice has no cache. */
@Configuration(proxyBeanMethods = false)
@EnableCaching
class Caching {}
