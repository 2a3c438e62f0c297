package com.example.affina;

import dev.affina.testkit.ModelConformance;

class TwoLagHestonNandiTest extends ModelConformance {
  TwoLagHestonNandiTest() {
    super("two-lag-hn");
  }
}
