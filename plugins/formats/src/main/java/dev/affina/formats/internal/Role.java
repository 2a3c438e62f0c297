package dev.affina.formats.internal;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a column can be for, with its usual headers as {@link Cells#key} gives them, best first. */
public enum Role {
  DATE(
      "date quotedate tradedate tradingday observationdate pricedate datadate datum tarih fecha"
          + " дата 日期 交易日期 日付 날짜 일자 datetime quotedatetime timestamp"),
  SYMBOL("symbol ticker permno ric isin"),
  CLOSE(
      "adjclose adjustedclose closeadj closeadjusted adjusted close closelast closeprice"
          + " closingprice schluss schlusskurs kapanis cloture cierre chiusura chiusuraultimo"
          + " fechamento zamkniecie закрытие 收盘价 收盘 收盤價 終値 종가 settle settlement price pxlast"
          + " last lastprice kurs zuletzt letzter fiyat simdi son dernier ultimo precio цена"),
  RETURN("return returns logreturn logreturns returnpct ret logret rendite getiri"),
  RATE("ratepct ratedecimal rate yield interestrate riskfreerate zins zinssatz faiz"),
  CONTRACT("contract contractsymbol optionsymbol"),
  TYPE("type optiontype cpflag callput putcall cp right typ"),
  STRIKE("strike strikeprice exerciseprice basispreis"),
  EXPIRY(
      "expiry expiration expirationdate expirydate expiredate exdate lasttrade maturitydate verfall"
          + " vade"),
  ROOT("root optionroot underlyingsymbol"),
  STEPS("steps"),
  YEARS("years maturityyears"),
  DAYS("days dte daystoexpiry daystoexpiration daystomaturity"),
  PRICE("price mid midprice"),
  BID("bid bestbid bidprice bid1545 bideod geld"),
  ASK("ask offer bestask bestoffer askprice ask1545 askeod brief"),
  VOLUME("volume vol tradevolume volumen hacim 成交量"),
  UNDERLYING("underlying spot underlyingprice underlyinglast activeunderlyingprice1545"),
  FORWARD("forward forwardprice"),
  DISCOUNT("discount discountfactor"),
  DIVIDEND("dividend dividendyield");

  /** Columns that stand beside a close and are never taken for it. */
  private static final Set<String> BYSTANDERS =
      Set.of("open", "high", "low", "openinterest", "change", "changepct", "dividends");

  /** Headers that may stand over dates, and mark a header row, but may mean something else. */
  private static final Set<String> VAGUE = Set.of("data", "day", "time", "timeperiod", "value");

  private static final Set<String> KNOWN = new HashSet<>();

  static {
    KNOWN.addAll(BYSTANDERS);
    KNOWN.addAll(VAGUE);
    for (Role role : values()) {
      KNOWN.addAll(role.names());
    }
  }

  private final String names;

  Role(String names) {
    this.names = names;
  }

  /** The role that a user may name. Prices and returns are chosen as the column instead. */
  public static Role named(String id) {
    Set<Role> roles = EnumSet.complementOf(EnumSet.of(CLOSE, RETURN));
    return roles.stream()
        .filter(role -> Text.id(role).equals(Cells.key(id)))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "No column has the role "
                        + Cells.quoted(id)
                        + "; choose "
                        + Text.list(roles.stream().map(Text::id).toList(), "or")
                        + "."));
  }

  public List<String> names() {
    return List.of(names.split(" "));
  }

  static boolean isKnown(String header) {
    return KNOWN.contains(bare(header));
  }

  /** Whether a header says that its column holds something other than a series to model. */
  static boolean isBystander(Column column) {
    return BYSTANDERS.contains(column.key()) || VOLUME.names().contains(column.key());
  }

  /** A header's key without a remark in brackets: "Close (USD)" is "close". */
  public static String bare(String header) {
    int bracket = Math.max(header.indexOf('('), header.indexOf('['));
    return Cells.key(bracket > 0 ? header.substring(0, bracket) : header);
  }
}
