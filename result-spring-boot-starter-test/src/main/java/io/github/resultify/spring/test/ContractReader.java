package io.github.resultify.spring.test;

import io.github.resultify.spring.test.Contract.Code;
import io.github.resultify.spring.test.Contract.Operation;
import io.github.resultify.spring.test.Contract.Shape;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the file of a contract, in whichever form an editor or a formatter has left it. */
final class ContractReader {

  private static final String TYPE = "(?:string|integer|number|boolean|object|array|any|recursive)";
  private static final Pattern CODE =
      Pattern.compile(
          "(?:"
              + Markdown.CODE
              + "|"
              + Pattern.quote(ContractWriter.OPEN)
              + ") ?("
              + Pattern.quote(ContractWriter.IN_LIST)
              + ")?");
  private static final Pattern STATUS = Pattern.compile("[45][0-9]{2}|" + Contract.ANY_STATUS);
  private static final Pattern MEMBER =
      Pattern.compile(Markdown.CODE + " ?: ?(" + TYPE + "(?: or " + TYPE + ")*)");
  private static final Pattern OPERATION = Pattern.compile(Markdown.CODE);
  private static final Pattern CONFLICT = Pattern.compile("(<{7}|>{7}).*");
  private static final String BREAK = " ?<br ?/?> ?";

  private final Contract contract = new Contract();
  private final Path file;
  private int lineNumber;

  private ContractReader(Path file) {
    this.file = file;
  }

  static Contract read(Path file) throws IOException {
    ContractReader reader = new ContractReader(file);
    return reader.parse(reader.decode(Files.readAllBytes(file)));
  }

  private String decode(byte[] bytes) {
    boolean utf16 =
        bytes.length > 1 && Set.of(0xFEFF, 0xFFFE).contains((int) ByteBuffer.wrap(bytes).getChar());
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean broken =
        (utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes), text, true)
            .isError();
    String decoded = text.flip().toString();
    int zero = decoded.indexOf('\0');
    if (broken || zero >= 0) {
      lineNumber = (int) ((zero >= 0 ? decoded.substring(0, zero) : decoded) + ".").lines().count();
      throw fault("the file is not in UTF-8");
    }
    return decoded.replace("\uFEFF", "");
  }

  private Contract parse(String text) {
    boolean inTable = false;
    for (String raw : text.lines().toList()) {
      lineNumber++;
      String line = raw.replaceAll("\\h+", " ").strip();
      if (CONFLICT.matcher(line).matches()) {
        throw fault("a merge conflict has not been resolved");
      }
      List<String> cells =
          Stream.of(line.replaceAll("^\\||\\|$", "").split("\\|", -1)).map(String::strip).toList();
      if (cells.equals(ContractWriter.COLUMNS)) {
        inTable = true;
      } else if ((inTable || line.startsWith("|")) && !line.matches("[-:| ]*")) {
        parseRow(cells);
      }
    }
    if (!inTable) {
      lineNumber = Math.max(lineNumber, 1);
      throw fault("the file ends without a table of the columns " + ContractWriter.COLUMNS);
    }
    return contract;
  }

  private void parseRow(List<String> cells) {
    if (cells.size() != ContractWriter.COLUMNS.size()) {
      throw fault("expected a row of the columns " + ContractWriter.COLUMNS);
    }
    Matcher name = match(CODE, cells.get(0), "a code in backticks");
    Code code =
        new Code(name.group(1) != null ? textOf(name.group(1)) : null, name.group(2) != null);
    Shape shape = shapeOf(cells.get(1), cells.get(2));
    for (String item : cells.get(3).split(BREAK, -1)) {
      Operation operation =
          Operation.of(textOf(match(OPERATION, item, "an operation in backticks").group(1)));
      Shape earlier = contract.errorsOf(operation).put(code, shape);
      if (earlier != null && !earlier.equals(shape)) {
        throw fault("an earlier row says something else of " + code + " in " + operation.text());
      }
    }
  }

  private Shape shapeOf(String statuses, String members) {
    Shape shape = new Shape();
    for (String status : statuses.split(" ?, ?", -1)) {
      shape.statuses().add(match(STATUS, status, "a status from 400 to 599").group());
    }
    if (!members.equals(ContractWriter.NO_MEMBERS)) {
      for (String item : members.split(BREAK, -1)) {
        Matcher member = match(MEMBER, item, "a member in backticks and its JSON type");
        for (String type : member.group(2).split(" or ", -1)) {
          shape.addMember(textOf(member.group(1)), type);
        }
      }
    }
    return shape;
  }

  private String textOf(String code) {
    try {
      return Markdown.textOf(code);
    } catch (IllegalArgumentException noCharacter) {
      throw fault(code + " has a number that is no character");
    }
  }

  private Matcher match(Pattern pattern, String text, String expected) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw fault("expected " + expected + ", but found '" + text + "'");
    }
    return matcher;
  }

  private AssertionError fault(String cause) {
    return new AssertionError(
        file
            + ", line "
            + lineNumber
            + ": "
            + cause
            + ". Correct the file, or restore it from version control.");
  }
}
