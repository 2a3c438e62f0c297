package dev.affina.option;

import java.util.OptionalDouble;

/**
 * What a model implies for one maturity. Volatilities are annual decimals: the root of the mean
 * expected variance up to that maturity.
 *
 * @param futures the futures price
 * @param bond the price of 1 paid at maturity
 * @param volatility under the risk-neutral measure; at 21 steps, the VIX over 100
 * @param physicalVolatility under the physical measure
 * @param bondError if the model discounts by an approximation, its bond over the exact one, less 1
 */
public record CurvePoint(
    Maturity maturity,
    double futures,
    double bond,
    OptionalDouble volatility,
    OptionalDouble physicalVolatility,
    OptionalDouble bondError) {}
