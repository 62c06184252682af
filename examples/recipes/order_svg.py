"""Orders the lines of an SVG so that a plotter's pen travels little: order_svg.py IN.svg OUT.svg

It needs vpype, which reads and writes the SVG. Each layer is ordered by itself.
"""

import sys

import vpype  # type: ignore[import-not-found]

import swarmtsp

source, target = sys.argv[1:]
document = vpype.read_multilayer_svg(source, quantization=0.1)
before = document.pen_up_length()
for number, layer in list(document.layers.items()):
    # Line i has the cities 2i and 2i + 1, with a fixed edge between them.
    ends = [(end.real, end.imag) for line in layer for end in (line[0], line[-1])]
    if len(ends) > 2:
        strokes = [(city, city + 1) for city in range(0, len(ends), 2)]
        tour = swarmtsp.solve(ends, fix=strokes, open=True).tour
        lines = [layer[city // 2][:: -1 if city % 2 else 1] for city in tour[::2]]
        document.replace(lines, number)
with open(target, "w", encoding="utf-8") as output:
    vpype.write_svg(output, document)
print(f"The pen's travel falls from {before:.0f} to {document.pen_up_length():.0f} px.")
