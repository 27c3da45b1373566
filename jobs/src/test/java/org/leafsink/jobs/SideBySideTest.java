package org.leafsink.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;
import org.leafsink.jobs.SideBySide.Step;

/** The limit only ends a test whose steps wait for ever. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SideBySideTest {
  private final SideBySide steps = new SideBySide();
  private final Problems problems = new Problems();

  private static int refuse(String problem) {
    throw new InputException(problem);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aStepHasTheResultsThatItNeeds(int threads) {
    Step<Integer> two = steps.add(() -> 2);
    Step<Integer> six = steps.add(() -> 3 * two.get(), two);
    Step<Integer> eight = steps.addIf(true, () -> two.get() + six.get(), two, six);
    steps.run(new Workers(threads), problems);
    assertThat(eight.get()).isEqualTo(8);
    assertThat(problems.isEmpty()).isTrue();
  }

  @Test
  void oneWorkerRunsTheStepsInTurnOnTheCallersThread() {
    List<Object> seen = new ArrayList<>();
    for (String name : List.of("a", "b", "c")) {
      steps.addTask(() -> seen.addAll(List.of(name, Thread.currentThread())));
    }
    steps.run(new Workers(1), problems);
    Thread caller = Thread.currentThread();
    assertThat(seen).containsExactly("a", caller, "b", caller, "c", caller);
  }

  @Test
  void problemsKeepTheOrderOfTheStepsThoughTheLastEndsFirst() {
    CompletableFuture<String> released = new CompletableFuture<>();
    Step<Integer> first = steps.add(() -> refuse(released.join()));
    steps.add(first::get, first);
    steps.add(() -> refuse("second"));
    steps.add(() -> released.complete("first"));
    steps.run(new Workers(2), problems);
    assertThatThrownBy(problems::throwIfAny).hasMessage("first\nsecond");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aProblemStopsOnlyTheStepsThatNeedItsStep(int threads) {
    Step<Integer> bad = steps.add(() -> refuse("bad"));
    Step<Integer> good = steps.add(() -> 1);
    Step<Integer> child = steps.add(() -> 2, good, bad);
    Step<Integer> grandchild = steps.add(() -> 3, child);
    steps.run(new Workers(threads), problems);
    assertThat(good.result()).contains(1);
    assertThat(List.of(bad, child, grandchild)).allMatch(step -> step.result().isEmpty());
    assertThatThrownBy(bad::get).isInstanceOf(InputException.class).hasMessage("bad");
    assertThatThrownBy(problems::throwIfAny).hasMessage("bad");
  }

  @Test
  void aStepWithoutAResultIsNoProblem() {
    Step<Integer> unwanted = steps.addIf(false, () -> refuse("unwanted"));
    Step<Integer> empty = steps.addOptional(Optional::empty);
    steps.add(() -> refuse("after the unwanted"), unwanted);
    steps.add(() -> refuse("after the empty"), empty);
    steps.run(new Workers(2), problems);
    assertThat(problems.isEmpty()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aFaultOfTheProgramIsThrownAndLeavesNoStepWaiting(int threads) {
    Step<Integer> broken = steps.add(() -> Integer.parseInt("x"));
    steps.add(broken::get, broken);
    assertThatThrownBy(() -> steps.run(new Workers(threads), problems))
        .isInstanceOf(NumberFormatException.class);
  }

  @Test
  void aStepThatCouldNeverBeReadyIsRefused() {
    Step<Integer> foreign = new SideBySide().add(() -> 1);
    assertThatThrownBy(foreign::result).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> steps.add(() -> 2, foreign))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
