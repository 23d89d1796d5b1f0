import java.io.*;
import java.util.*;
import java.util.regex.*;
import java.util.stream.*;

/**
 * Answers each line of input with a line of JSON, shaped as the Answer in compare.ts. A line holds a limit, a
 * pattern, a replacement and texts, parted by commas; each string has four hexadecimal digits a UTF-16 unit.
 */
public class Oracle {
  public static void main(String[] arguments) {
    var out = new PrintWriter(new BufferedOutputStream(System.out));
    new BufferedReader(new InputStreamReader(System.in)).lines().forEach(line -> out.println(answer(line.split(",", -1))));
    out.flush();
  }

  static String answer(String[] fields) {
    try {
      var pattern = Pattern.compile(decode(fields[1]));
      int limit = Integer.parseInt(fields[0]);
      return array(Arrays.stream(fields).skip(3).map(text -> run(pattern, decode(text), limit, decode(fields[2]))));
    } catch (PatternSyntaxException error) {
      return "\"invalid\"";
    } catch (RuntimeException | StackOverflowError error) {
      return "\"crashed\"";
    }
  }

  static String run(Pattern pattern, String text, int limit, String replacement) {
    var matches = pattern.matcher(text).results().map(Oracle::describe);
    var parts = Arrays.stream(pattern.split(text, limit)).map(Oracle::json);
    var found = String.valueOf(pattern.matcher(text).find());
    return array(Stream.of(found, array(matches), array(parts), json(replace(pattern, text, replacement))));
  }

  static String describe(MatchResult match) {
    var groups = IntStream.rangeClosed(0, match.groupCount()).mapToObj(index -> json(match.group(index)));
    return array(Stream.concat(Stream.of(String.valueOf(match.start())), groups));
  }

  static String replace(Pattern pattern, String text, String replacement) {
    try {
      return pattern.matcher(text).replaceAll(replacement);
    } catch (IllegalArgumentException | IndexOutOfBoundsException error) {
      return null;
    }
  }

  static String decode(String hex) {
    var text = new StringBuilder();
    for (int at = 0; at < hex.length(); at += 4) text.append((char) Integer.parseInt(hex, at, at + 4, 16));
    return text.toString();
  }

  static String json(String text) {
    if (text == null) return "null";
    var digits = HexFormat.of();
    return text.chars().mapToObj(unit -> "\\u" + digits.toHexDigits((char) unit)).collect(Collectors.joining("", "\"", "\""));
  }

  static String array(Stream<String> items) {
    return items.collect(Collectors.joining(",", "[", "]"));
  }
}
