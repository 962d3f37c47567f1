package com.example.shop;

class ShopOnH2Test extends ShopContract {}
