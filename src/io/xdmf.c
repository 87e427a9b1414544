#include "io/xdmf.h"

#include "io/csv.h"

// Slowest first.
static void write_dimensions(FILE *stream, const XdmfSheet *sheet, bool at_nodes) {
  fputs("Dimensions=\"", stream);
  if (sheet->nk > 0) fprintf(stream, "%d ", sheet->nk + at_nodes);
  fprintf(stream, "%d %d", sheet->nj + at_nodes, sheet->ni + at_nodes);
}

static void write_item(FILE *stream, const XdmfSheet *sheet, const char *group, XdmfField field,
                       const char *components) {
  fputs("        <DataItem ", stream);
  write_dimensions(stream, sheet, field.at_nodes);
  fprintf(stream, "%s\" NumberType=\"Float\" Precision=\"8\" Format=\"HDF\">%s:%s/%s</DataItem>\n",
          components, sheet->file, group, field.name);
}

static void write_sheet(FILE *stream, const Xdmf *xdmf, const XdmfSheet *sheet) {
  // The XDMF 3 reader crashes on a structured grid whose coordinates are separate arrays.
  static const XdmfField points = {.name = "points", .at_nodes = true};
  fprintf(stream, "    <Grid Name=\"%s\" GridType=\"Uniform\">\n", sheet->name);
  if (xdmf->layout == XDMF_SERIES_IN_TIME) {
    char time[CSV_ROW_SIZE];
    csv_format(&sheet->time, 1, time);
    fprintf(stream, "      <Time Value=\"%s\"/>\n", time);
  }
  fprintf(stream, "      <Topology TopologyType=\"%dDSMesh\" ", sheet->nk > 0 ? 3 : 2);
  write_dimensions(stream, sheet, true);
  fputs("\"/>\n", stream);
  fprintf(stream, "      <Geometry GeometryType=\"%s\">\n", sheet->has_z ? "XYZ" : "XY");
  write_item(stream, sheet, sheet->grid_group, points, sheet->has_z ? " 3" : " 2");
  fputs("      </Geometry>\n", stream);
  for (const XdmfField *field = xdmf->fields; field < xdmf->fields + xdmf->field_count; field++) {
    fprintf(stream, "      <Attribute Name=\"%s\" AttributeType=\"%s\" Center=\"%s\">\n",
            field->name, field->vector ? "Vector" : "Scalar", field->at_nodes ? "Node" : "Cell");
    write_item(stream, sheet, sheet->flow_group, *field, field->vector ? " 3" : "");
    fputs("      </Attribute>\n", stream);
  }
  fputs("    </Grid>\n", stream);
}

int xdmf_write(FILE *stream, const void *context) {
  const Xdmf *xdmf = context;
  fputs("<?xml version=\"1.0\"?>\n<Xdmf Version=\"2.0\">\n  <Domain>\n", stream);
  if (xdmf->layout != XDMF_SINGLE)
    fprintf(stream, "   <Grid Name=\"flow\" GridType=\"Collection\" CollectionType=\"%s\">\n",
            xdmf->layout == XDMF_SERIES_IN_TIME ? "Temporal" : "Spatial");
  for (int index = 0; index < xdmf->sheet_count; index++)
    write_sheet(stream, xdmf, &xdmf->sheets[index]);
  if (xdmf->layout != XDMF_SINGLE) fputs("   </Grid>\n", stream);
  fputs("  </Domain>\n</Xdmf>\n", stream);
  return 0;
}
