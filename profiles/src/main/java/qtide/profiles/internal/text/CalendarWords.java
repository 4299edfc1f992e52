package qtide.profiles.internal.text;

/** Months, weekdays and zones by name, in lower case and without accents. */
final class CalendarWords {
  private static final String[] MONTHS = {
    " january januar janner janvier enero janeiro",
    " february februar fevrier febrero fevereiro",
    " march marz maerz mrz mars marzo marco",
    " april avril abril",
    " may mai mayo maio",
    " june juni juin junio junho",
    " july juli juillet julio julho",
    " august aout agosto",
    " september septembre septiembre setembro",
    " october oktober octobre octubre outubro",
    " november novembre noviembre novembro",
    " december dezember decembre diciembre dezembro"
  };
  private static final String[] WEEKDAYS = {
    " monday montag lundi lunes segunda",
    " tuesday dienstag mardi martes terca",
    " wednesday weds mittwoch mercredi miercoles quarta",
    " thursday donnerstag jeudi jueves quinta",
    " friday freitag vendredi viernes sexta",
    " saturday samstag sonnabend samedi sabado",
    " sunday sonntag dimanche domingo"
  };

  private CalendarWords() {}

  /** The month from 1 that the word names or abbreviates, or 0. */
  static int month(String word) {
    int months = word.length() < 3 ? 0 : matches(MONTHS, word);
    return Integer.bitCount(months) == 1 ? Integer.numberOfTrailingZeros(months) + 1 : 0;
  }

  /** One bit for each day that the word may mean, Monday lowest: "do" is Thursday or Sunday. */
  static int weekdays(String word) {
    return word.length() < 2 ? 0 : matches(WEEKDAYS, word);
  }

  /** The hours ahead of UTC, or NaN. */
  static double zoneHours(String word) {
    return switch (word) {
      case "z", "utc", "gmt", "wet" -> 0;
      case "cet", "mez", "bst", "west" -> 1;
      case "cest", "mesz", "eet" -> 2;
      case "eest" -> 3;
      case "brt" -> -3;
      case "edt" -> -4;
      case "est", "cdt" -> -5;
      case "cst", "mdt" -> -6;
      case "mst", "pdt" -> -7;
      case "pst" -> -8;
      default -> Double.NaN;
    };
  }

  private static int matches(String[] names, String prefix) {
    int bits = 0;
    for (int i = 0; i < names.length; i++) {
      bits |= names[i].contains(" " + prefix) ? 1 << i : 0;
    }
    return bits;
  }
}
