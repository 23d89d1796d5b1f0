/** Prints the table in src/expr/regex/characters/generated/block-table.ts. */
public class Blocks {
  public static void main(String[] arguments) {
    Character.UnicodeBlock current = null;
    int first = 0;
    for (int point = 0; point <= Character.MAX_CODE_POINT + 1; point++) {
      var block = point > Character.MAX_CODE_POINT ? null : Character.UnicodeBlock.of(point);
      if (block == current) continue;
      if (current != null) System.out.printf("%s:%x-%x ", current, first, point - 1);
      current = block;
      first = point;
    }
  }
}
