package benchmarks;

/** The least that a JVM can do to add two numbers. */
public final class BareJvm {
  private BareJvm() {}

  public static void main(String[] args) {
    System.out.println(Integer.parseInt(args[0]) + Integer.parseInt(args[1]));
  }
}
