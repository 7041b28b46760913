// Times one of CGAL's hull algorithms on raw doubles. Usage: cgal_peer NAME FILE
// Prints the seconds, then the corners.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/ch_akl_toussaint.h>
#include <CGAL/ch_bykat.h>
#include <CGAL/ch_eddy.h>
#include <CGAL/ch_graham_andrew.h>
#include <CGAL/ch_jarvis.h>

#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_2;

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    const std::string name = argv[1];
    std::vector<Point> points;
    std::ifstream file(argv[2], std::ios::binary);
    for (double xy[2]; file.read(reinterpret_cast<char *>(xy), sizeof xy);)
        points.emplace_back(xy[0], xy[1]);

    std::vector<Point> corners;
    const auto out = std::back_inserter(corners);
    const auto start = std::chrono::steady_clock::now();
    if (name == "akl_toussaint")
        CGAL::ch_akl_toussaint(points.begin(), points.end(), out);
    else if (name == "graham_andrew")
        CGAL::ch_graham_andrew(points.begin(), points.end(), out);
    else if (name == "jarvis")
        CGAL::ch_jarvis(points.begin(), points.end(), out);
    else if (name == "bykat")
        CGAL::ch_bykat(points.begin(), points.end(), out);
    else if (name == "eddy")
        CGAL::ch_eddy(points.begin(), points.end(), out);
    else
        return 2;
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;

    std::printf("%.9f\n", taken.count());
    for (const Point &corner : corners)
        std::printf("%.17g %.17g\n", corner.x(), corner.y());
}
