package dev.fieldfix.io.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Range;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** Fills holders by reflection, so that a field which is added and not recorded fails here. */
class RecordsTest {
  private final Random random = new Random(1);

  @Test
  void everyFieldOfEveryInputComesBack() throws Exception {
    check(new Range(), new Range(), Records::put, Records::get);
    check(new Level(), new Level(), Records::put, Records::get);
    check(new MotionInput(), new MotionInput(), Records::put, Records::get);
    check(new Belief(), new Belief(), Records::put, Records::get);
  }

  @Test
  void theLastBitOfAnyFieldChangesAFingerprint() throws Exception {
    Fix fix = new Fix();
    fill(fix);
    for (Field field : fields(fix)) {
      Fix other = new Fix().setTo(fix);
      if (field.getType() == double.class) {
        field.setDouble(other, Math.nextUp(field.getDouble(fix)));
      } else {
        field.set(other, field.get(new Fix()));
      }
      assertThat(Fingerprint.of(other)).as(field.getName()).isNotEqualTo(Fingerprint.of(fix));
    }
  }

  private <T> void check(T in, T out, BiConsumer<ByteBuffer, T> put, BiConsumer<ByteBuffer, T> get)
      throws Exception {
    fill(in);
    ByteBuffer bytes = Format.buffer(Format.RECORD_BYTES - 1);
    put.accept(bytes, in);
    get.accept(bytes.flip(), out);
    assertThat(out).usingRecursiveComparison().isEqualTo(in);
    assertThat(bytes.remaining()).isZero();
  }

  private static List<Field> fields(Object holder) {
    return Arrays.stream(holder.getClass().getFields())
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .toList();
  }

  private void fill(Object holder) throws Exception {
    for (Field field : fields(holder)) {
      Object value = field.get(holder);
      if (value instanceof Double) {
        field.set(holder, random.nextGaussian());
      } else if (value instanceof Long) {
        field.set(holder, random.nextLong());
      } else if (value instanceof Integer) {
        field.set(holder, field.getName().equals("placeCount") ? 4 : 1 + random.nextInt(100));
      } else if (value instanceof Boolean) {
        field.set(holder, true);
      } else if (value instanceof Enum<?>) {
        field.set(holder, field.getType().getEnumConstants()[1]);
      } else if (value instanceof int[] numbers) {
        Arrays.setAll(numbers, i -> random.nextInt(30));
      } else {
        for (Object part : value instanceof Object[] parts ? parts : new Object[] {value}) {
          fill(part);
        }
      }
    }
  }
}
