package dev.joinscout.domain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * Finds the county or the country in which a point lies. The outlines are good to a few kilometres.
 */
public final class Shapes {
  private record Area(String code, IndexedPointInAreaLocator locator) {}

  private final STRtree tree = new STRtree();

  private static final class OfCounties {
    static final Shapes SHAPES = new Shapes("county-shapes.tsv.gz");
  }

  private static final class OfCountries {
    static final Shapes SHAPES = new Shapes("country-shapes.tsv.gz");
  }

  private Shapes(String file) {
    var reader = new WKTReader();
    for (List<String> row : Reference.rows(file)) {
      try {
        Geometry whole = reader.read(row.get(1));
        for (int i = 0; i < whole.getNumGeometries(); i++) {
          Geometry piece = whole.getGeometryN(i);
          tree.insert(
              piece.getEnvelopeInternal(),
              new Area(row.get(0), new IndexedPointInAreaLocator(piece)));
        }
      } catch (ParseException e) {
        throw new IllegalStateException(file + " has no outline for " + row.get(0), e);
      }
    }
    tree.build();
  }

  /** The counties, by FIPS code. */
  public static Shapes counties() {
    return OfCounties.SHAPES;
  }

  /** The countries, by ISO 3 code. */
  public static Shapes countries() {
    return OfCountries.SHAPES;
  }

  /** The code of the area that holds a point, or null at sea and where two areas claim it. */
  public @Nullable String codeAt(double latitude, double longitude) {
    String code = find(new Coordinate(longitude, latitude));
    // Outlines that cross the date line go on past 180 degrees, and some tables count up to 360.
    return code != null
        ? code
        : find(new Coordinate(longitude + (longitude < 0 ? 360 : -360), latitude));
  }

  private @Nullable String find(Coordinate point) {
    String code = null;
    for (Object found : tree.query(new Envelope(point))) {
      Area area = (Area) found;
      if (area.locator().locate(point) != Location.EXTERIOR) {
        if (code != null && !code.equals(area.code())) {
          return null;
        }
        code = area.code();
      }
    }
    return code;
  }
}
