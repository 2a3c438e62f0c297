package dev.affina.option;

/** The right to buy or to sell. */
public enum OptionType {
  CALL,
  PUT
}
