package com.example.affina;

import dev.affina.testkit.ModelConformance;

class SeasonalCommodityTest extends ModelConformance {
  SeasonalCommodityTest() {
    super("seasonal-commodity");
  }
}
