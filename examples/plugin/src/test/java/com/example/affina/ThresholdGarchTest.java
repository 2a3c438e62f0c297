package com.example.affina;

import dev.affina.testkit.ModelConformance;

class ThresholdGarchTest extends ModelConformance {
  ThresholdGarchTest() {
    super("threshold-garch");
  }
}
