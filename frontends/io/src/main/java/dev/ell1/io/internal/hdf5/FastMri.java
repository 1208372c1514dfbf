package dev.ell1.io.internal.hdf5;

import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.source.Source;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.dataset.DatasetBase;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a fastMRI file says about its scan.
 *
 * @param mask which columns of k-space were measured, or null
 * @param pictureSize the height and the width to crop to, or empty
 */
public record FastMri(int slices, @Nullable Dense mask, List<Integer> pictureSize) {
  private static final String KSPACE = "kspace";

  /** The first x and y within reconSpace of the ISMRMRD header are those of its matrixSize. */
  private static final Pattern PICTURE_SIZE =
      Pattern.compile(
          "(?s)reconSpace>.*?matrixSize>\\s*<[\\w:]*x>(\\d{1,9})<[^>]*>\\s*<[\\w:]*y>(\\d{1,9})<");

  /** Reads everything but k-space itself. */
  public static FastMri describe(Source source) throws IOException {
    return Hdf5.with(
        source,
        root ->
            new FastMri(
                kspace(source, root).getDimensions()[0],
                root.getChildren().get("mask") instanceof DatasetBase mask
                    ? Datasets.read(source, source.label() + ":mask", mask)
                    : null,
                pictureSize(root)));
  }

  /** Reads one slice of k-space. */
  public static Dense slice(Source source, int slice) throws IOException {
    return Hdf5.with(
        source, root -> Datasets.readSlice(source, source.label(), kspace(source, root), slice));
  }

  /** Returns true if the file has a dataset of that name, and the user has named no other. */
  public static boolean recognises(Source source) throws IOException {
    return Objects.requireNonNullElse(source.name(), KSPACE).equals(KSPACE)
        && Hdf5.with(
            source,
            root ->
                root.getChildren().get(KSPACE) instanceof DatasetBase data
                    && data.getDimensions().length > 2);
  }

  private static DatasetBase kspace(Source source, Group root) {
    if (!(root.getChildren().get(KSPACE) instanceof DatasetBase data)) {
      throw source.refusal("has no dataset 'kspace', as a fastMRI file does.");
    }
    int rank = data.getDimensions().length;
    if (rank < 3 || rank > 4 || data.getSize() == 0 || !data.isCompound()) {
      throw source.refusal(
          "has a 'kspace' of %s%s, but fastMRI's is complex, with axes for slices, perhaps coils, rows and columns."
              .formatted(
                  Wording.shape(data.getDimensionsAsLong()),
                  data.isCompound() ? "" : " real numbers"));
    }
    return data;
  }

  private static List<Integer> pictureSize(Group root) {
    if (root.getChildren().get("ismrmrd_header") instanceof Dataset header
        && header.getData() instanceof String xml) {
      Matcher size = PICTURE_SIZE.matcher(xml);
      if (size.find()) {
        return List.of(Integer.valueOf(size.group(1)), Integer.valueOf(size.group(2)));
      }
    }
    return List.of();
  }
}
