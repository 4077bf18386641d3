package org.riemannstein.expressions.graph;

import com.google.common.base.CaseFormat;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Compiles a tape's steps to JVM bytecode, so that the JIT keeps their numbers in registers. */
final class Bytecode {
  /** Steps in one method. The JIT's time grows faster than a method's length. */
  private static final int CHUNK = 160;

  private static final String NAME = Type.getInternalName(Bytecode.class) + "$Compiled";
  private static final String EVALUATOR = Type.getInternalName(Tape.Evaluator.class);
  private static final String SIGNATURE = "([DL" + EVALUATOR + ";)V";
  private static final Map<Op, Integer> INSTRUCTIONS =
      Map.of(Op.ADD, Opcodes.DADD, Op.MULTIPLY, Opcodes.DMUL, Op.DIVIDE, Opcodes.DDIV);
  private static final Set<Op> IN_MATH =
      Set.of(Op.EXP, Op.LOG, Op.SQRT, Op.SIN, Op.COS, Op.ABS, Op.MIN, Op.MAX);
  private static final Set<Op> IN_OP =
      Set.of(Op.LOG1P, Op.DECAY, Op.LOG_ADD_EXP, Op.SHARE, Op.CHAIN, Op.SHIFT);

  // A method's first locals. Those of its steps follow, two for each.
  private static final int SLOTS = 0;
  private static final int OWNER = 1;
  private static final int INPUTS = 2;

  private final List<Step> steps;
  private final ToIntFunction<Vertex> slotOf;

  /**
   * For each slot, the last step that reads it. What a loop, a caller or the interpreter reads is
   * never done with.
   */
  private final Map<Integer, Integer> lastUse = new HashMap<>();

  Bytecode(List<Step> steps, ToIntFunction<Vertex> slotOf, Set<Integer> readElsewhere) {
    this.steps = steps;
    this.slotOf = slotOf;
    readElsewhere.forEach(slot -> lastUse.put(slot, Integer.MAX_VALUE));
    for (int k = 0; k < steps.size(); k++) {
      for (int operand : steps.get(k).operands) {
        lastUse.merge(operand, isInline(steps.get(k).node.op) ? k : Integer.MAX_VALUE, Math::max);
      }
    }
  }

  private static boolean isInline(Op op) {
    return op == Op.INPUT
        || INSTRUCTIONS.containsKey(op)
        || IN_MATH.contains(op)
        || IN_OP.contains(op);
  }

  /** Returns what runs a range of the steps. Its class is hidden, and goes when the tape does. */
  Tape.Stage compile(int from, int to) {
    List<Tape.Stage> parts = new ArrayList<>();
    // A class has room for only so many constants.
    for (int start = from; start < to; start += 32 * CHUNK) {
      parts.add(define(start, Math.min(to, start + 32 * CHUNK)));
    }
    return parts.size() == 1
        ? parts.get(0)
        : (slots, evaluator) -> {
          for (int k = 0; k < parts.size(); k++) {
            parts.get(k).run(slots, evaluator);
          }
        };
  }

  private Tape.Stage define(int from, int to) {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        NAME,
        null,
        "java/lang/Object",
        new String[] {Type.getInternalName(Tape.Stage.class)});
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    end(constructor);
    MethodVisitor run = type.visitMethod(Opcodes.ACC_PUBLIC, "run", SIGNATURE, null, null);
    for (int start = from; start < to; start += CHUNK) {
      chunk(
          type.visitMethod(Opcodes.ACC_STATIC, "from" + start, SIGNATURE, null, null),
          start,
          Math.min(to, start + CHUNK));
      run.visitVarInsn(Opcodes.ALOAD, 1);
      run.visitVarInsn(Opcodes.ALOAD, 2);
      run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "from" + start, SIGNATURE, false);
    }
    end(run);
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(type.toByteArray(), true)
          .lookupClass()
          .asSubclass(Tape.Stage.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("a formula's bytecode did not load", e);
    }
  }

  private static void end(MethodVisitor method) {
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
  }

  private void chunk(MethodVisitor code, int from, int to) {
    Map<Vertex, Integer> locals = new HashMap<>();
    code.visitVarInsn(Opcodes.ALOAD, OWNER);
    code.visitFieldInsn(Opcodes.GETFIELD, EVALUATOR, "inputs", "[D");
    code.visitVarInsn(Opcodes.ASTORE, INPUTS);
    for (int k = from; k < to; k++) {
      Vertex vertex = steps.get(k).node;
      if (!isInline(vertex.op)) {
        code.visitVarInsn(Opcodes.ALOAD, OWNER);
        code.visitLdcInsn(k);
        code.visitLdcInsn(k + 1);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, EVALUATOR, "interpret", "(II)V", false);
        continue;
      }
      compute(code, vertex, locals);
      int local = INPUTS + 1 + 2 * locals.size();
      locals.put(vertex, local);
      code.visitVarInsn(Opcodes.DSTORE, local);
      if (lastUse.getOrDefault(slotOf.applyAsInt(vertex), 0) >= to) {
        element(code, SLOTS, slotOf.applyAsInt(vertex));
        code.visitVarInsn(Opcodes.DLOAD, local);
        code.visitInsn(Opcodes.DASTORE);
      }
    }
    end(code);
  }

  private void compute(MethodVisitor code, Vertex vertex, Map<Vertex, Integer> locals) {
    Op op = vertex.op;
    if (op == Op.INPUT) {
      element(code, INPUTS, (int) vertex.number);
      code.visitInsn(Opcodes.DALOAD);
      return;
    }
    vertex.operands.forEach(operand -> load(code, operand, locals));
    Integer instruction = INSTRUCTIONS.get(op);
    if (instruction != null) {
      code.visitInsn(instruction);
    } else {
      String name = CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, op.name());
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          Type.getInternalName(IN_MATH.contains(op) ? Math.class : Op.class),
          name,
          "(" + "D".repeat(op.arity()) + ")D",
          false);
    }
  }

  private void load(MethodVisitor code, Vertex vertex, Map<Vertex, Integer> locals) {
    Integer local = locals.get(vertex);
    if (vertex.isConstant()) {
      code.visitLdcInsn(vertex.number);
    } else if (local != null) {
      code.visitVarInsn(Opcodes.DLOAD, local);
    } else {
      element(code, SLOTS, slotOf.applyAsInt(vertex));
      code.visitInsn(Opcodes.DALOAD);
    }
  }

  private static void element(MethodVisitor code, int array, int index) {
    code.visitVarInsn(Opcodes.ALOAD, array);
    code.visitLdcInsn(index);
  }
}
