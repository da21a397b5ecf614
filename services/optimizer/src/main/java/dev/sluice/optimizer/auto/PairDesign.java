package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.List;

/** Draws mirrored pairs in a frame: in orthogonal directions, at mixed radii, inside the box. */
final class PairDesign implements Persistent {
  /**
   * The radii, in turn. The rim says most about the slope. Half the radius says most about its bias
   * (the Chebyshev points of a cubic), the centre shows the noise, and close pairs show ripples.
   */
  enum Mix {
    USUAL(1, 0, 1, 0.45, 1, 0.5, 0.55, 1, 0.5, 1, 0.17, 1),
    /** For a slope from which a bias is being taken out. */
    INNER(1, 0, 0.5, 0.45, 1, 0.5, 0.55, 0.6, 0.4, 1, 0.17, 0.55),
    /** For the slope of the blurred function. */
    RIM(1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 0.17, 1);

    @SuppressWarnings("ImmutableEnumChecker") // Never written.
    private final double[] radii;

    Mix(double... radii) {
      this.radii = radii;
    }
  }

  private final Box box;
  private final double innermost;
  private final Randomness random;
  private final List<double[]> directions = new ArrayList<>();
  private int drawn;

  /**
   * @param exact whether there is no noise, so that the centre is not worth repeating
   */
  PairDesign(Box box, long seed, boolean exact) {
    innermost = exact ? 0.02 : 0;
    this.box = box;
    random = new Randomness(seed);
  }

  /** The pair's two points. */
  List<double[]> draw(Frame frame, Mix mix) {
    double radius = Math.max(mix.radii[drawn], innermost);
    drawn = (drawn + 1) % mix.radii.length;
    double[] centre = frame.centre();
    if (radius == 0) {
      return List.of(centre, centre);
    }
    double[] offset = frame.offset(Vectors.scaled(radius, direction()));
    double[] fitted = offset;
    for (int attempt = 0; attempt < 8; attempt++) {
      fitted = withinMirror(frame, offset);
      // Cutting one coordinate can throw a point out of a slanted valley.
      if (frame.radius(box.clip(Vectors.plus(centre, 1, fitted))) < 1.2 * radius
          && frame.radius(box.clip(Vectors.plus(centre, -1, fitted))) < 1.2 * radius) {
        break;
      }
      offset = Vectors.scaled(0.8, offset);
    }
    return List.of(
        box.snap(Vectors.plus(centre, 1, fitted)), box.snap(Vectors.plus(centre, -1, fitted)));
  }

  /** Shortens the offset so that both sides fit, except beside a bound, where one side must do. */
  private double[] withinMirror(Frame frame, double[] offset) {
    double[] fitted = offset.clone();
    for (int i = 0; i < fitted.length; i++) {
      double room = room(box.axis(i), frame.centre()[i]);
      if (Math.abs(fitted[i]) > room
          && room > Math.max(frame.width(i) / 2, box.axis(i).spacing(frame.centre()[i]))) {
        fitted[i] = Math.copySign(room, fitted[i]);
      }
    }
    return fitted;
  }

  static double room(Axis axis, double x) {
    return Math.min(x - axis.lower(), axis.upper() - x);
  }

  private double[] direction() {
    if (directions.size() == box.dimension()) {
      directions.clear();
    }
    double[] z = random.gaussians(box.dimension());
    for (double[] earlier : directions) {
      Vectors.addScaled(z, -Vectors.dot(z, earlier) / z.length, earlier, 0);
    }
    double[] direction = Vectors.scaled(1 / Math.sqrt(Vectors.meanSquare(z)), z);
    directions.add(direction);
    return direction;
  }

  @Override
  public void persist(Archive archive) {
    random.persist(archive);
    archive.each(directions, () -> new double[0], archive::vector);
    drawn = archive.whole(drawn);
  }
}
