package dev.sluice.library;

import static dev.sluice.library.Bowl.STUDY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SessionTest {
  @Test
  void trialsToldInAnyOrderOrTwiceGiveTheAnswerOfARun() {
    Session session = STUDY.session();
    Random random = new Random(1);
    while (!session.isOver()) {
      List<Trial> trials = new ArrayList<>();
      for (Optional<Trial> next = session.ask(); next.isPresent(); next = session.ask()) {
        trials.add(next.get());
      }
      Collections.shuffle(trials, random);
      for (Trial trial : trials) {
        session.tell(trial, Bowl.cost(trial.point(), trial.seed()));
        session.tell(trial, 1e9);
      }
    }

    assertThat(session.ask()).isEmpty();
    assertThat(session.answer().toJson()).isEqualTo(STUDY.run(Bowl::cost).toJson());
  }

  @Test
  void endsAsFailedWhenNothingSucceeds() {
    Session session = STUDY.session();
    while (!session.isOver()) {
      session.tell(session.ask().orElseThrow(), Double.NaN);
    }
    assertThatThrownBy(session::answer).isInstanceOf(StudyFailedException.class);
  }

  @Test
  void refusesWhatItCannotHonour() {
    Trial foreign = STUDY.session().ask().orElseThrow();
    assertThatThrownBy(() -> STUDY.session().tell(foreign, 1)).hasMessageContaining("another");
    assertThatThrownBy(STUDY.time(Duration.ofMinutes(1))::session).hasMessageContaining("time");
    assertThatThrownBy(STUDY.journal(Path.of("out"))::session).hasMessageContaining("journal");
  }
}
