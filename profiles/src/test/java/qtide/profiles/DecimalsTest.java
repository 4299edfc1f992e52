package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.profiles.internal.text.PlainNumber;

class DecimalsTest {
  @ParameterizedTest
  @CsvSource({
    "0,0",
    "-0.0,0",
    "42,42",
    "-2.5,-2.5",
    "0.30000000000000004,0.3",
    "0.99999999999,1",
    "1234.56789012345,1234.56789",
    "0.000001,0.000001",
    "0.00000025,2.5e-7",
    "123456789012,123456789000",
    "1e15,1e15",
    "4.9e-324,4.940656458e-324",
    "Infinity,inf",
    "NaN,''"
  })
  void writesTenDigitsWithoutPadding(double value, String text) {
    assertEquals(text, Decimals.format(value));
  }

  @Test
  void roundsAsBigDecimalDoes() {
    var random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(80) - 40);
      BigDecimal expected = new BigDecimal(value).round(new MathContext(10));
      assertEquals(0, expected.compareTo(new BigDecimal(Decimals.format(value))), "" + value);
    }
  }

  @Test
  void parsesAsTheJdkDoes() {
    var random = new Random(2);
    for (int i = 0; i < 20_000; i++) {
      String text = BigDecimal.valueOf(random.nextLong() >> (i % 60), i % 19).toString();
      assertEquals(Double.parseDouble(text), PlainNumber.parse(text), text);
    }
    for (String text : new String[] {"", ".", "1.2.3", "5d", "0x10", "NaN", "1e999", "1-2"}) {
      assertTrue(Double.isNaN(PlainNumber.parse(text)), text);
    }
  }
}
