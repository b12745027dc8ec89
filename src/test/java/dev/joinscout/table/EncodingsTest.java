package dev.joinscout.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingsTest extends TableFixture {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UTF-8|true|Zürich 東京",
        "UTF-16LE|true|Zürich 東京",
        "UTF-16BE|true|Zürich 東京",
        "UTF-32LE|true|Zürich 東京",
        "UTF-16LE|false|Zürich 東京",
        "UTF-16BE|false|Zürich 東京",
        "windows-1252|false|Doña Côte-d’Or São Zürich Œuvre",
        "windows-1252|false|Café Bern",
        "windows-1252|false|Besançon Tromsø Genève Málaga Köln Orléans",
        "windows-1250|false|Łódź Kraków Gdańsk Poznań Białystok Częstochowa",
        "windows-1250|false|Plzeň Ústí České Budějovice Přerov Děčín Žatec",
        "x-MacRoman|false|Zürich Genève Besançon Orléans Köln Málaga",
        "ISO-8859-7|false|Αθήνα Θεσσαλονίκη Πάτρα Ηράκλειο Λάρισα Βόλος Ιωάννινα",
        "GBK|false|北京 重庆",
        "EUC-KR|false|서울 부산",
        "windows-31j|false|東京 さいたま",
        "windows-31j|false|東京都 さいたま市 神奈川県 ソウル 北海道 つくば市 大阪府 いわき市",
        "windows-1251|false|Москва Новосибирск Екатеринбург Казань Самара Воронеж Краснодар",
        "GBK|false|北京市 上海市 天津市 重庆市 河北省 山西省 辽宁省 吉林省 江苏省 浙江省",
        "EUC-KR|false|서울특별시 부산광역시 대구광역시 인천광역시 경기도 강원도 충청북도"
      })
  void everyEncodingGivesTheSameKeys(String charset, boolean mark, String words) {
    String[] names = words.split(" ");
    String text = lines("name,x", names.length, i -> names[i] + "," + (i + 0.5));
    assertThat(
            values(
                file(((mark ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset))), DEFAULT))
        .isEqualTo(values(text));
  }

  @Test
  void theFirstForeignByteMayComeLast() {
    Path file =
        file((lines("name,x", 40_000, i -> "k" + i + ",1") + "Doña Ana,2\n").getBytes(ISO_8859_1));
    assertThat(values(file, DEFAULT)).containsEntry(Keys.of("Doña Ana"), 2.0);
    Profile profile = reader().profile(file, DEFAULT);
    assertThat(profile.format().encoding()).isEqualTo("windows-1252");
    assertThat(codes(profile)).containsExactly("encoding-guessed");
  }

  @Test
  void aStrayByteDoesNotSpoilUtf8() throws IOException {
    var bytes = new ByteArrayOutputStream();
    bytes.write("name,x\nZürich,1.5\nGenève,2\n".getBytes(UTF_8));
    bytes.write("Neuchâtel,4\n".getBytes(ISO_8859_1));
    assertThat(values(file(bytes.toByteArray()), DEFAULT))
        .containsOnlyKeys(Keys.of("Zürich"), Keys.of("Genève"), Keys.of("Neuchâtel"));
  }

  @Test
  void aNamedEncodingIsObeyedOrRefused() {
    Path file = file("name,x\nBern,1.5\nŁódź,2\n".getBytes(Charset.forName("windows-1250")));
    assertThat(values(file, DEFAULT.withEncoding("cp1250"))).containsKey(Keys.of("Łódź"));
    TableException refusal = refusal(reader(), file, DEFAULT.withEncoding("utf-8"));
    assertThat(refusal.code()).isEqualTo("wrong-encoding");
    assertThat(refusal.line()).isEqualTo(3);
  }
}
