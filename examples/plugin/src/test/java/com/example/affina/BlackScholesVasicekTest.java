package com.example.affina;

import dev.affina.testkit.ModelConformance;

class BlackScholesVasicekTest extends ModelConformance {
  BlackScholesVasicekTest() {
    super("black-scholes-vasicek");
  }
}
