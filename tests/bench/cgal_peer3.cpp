// Times CGAL's convex_hull_3 on raw doubles. Usage: cgal_peer3 FILE
// Prints the seconds, then the vertices.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/convex_hull_3.h>

#include <chrono>
#include <cstdio>
#include <fstream>
#include <vector>

using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_3;

int main(int argc, char **argv)
{
    if (argc != 2)
        return 2;
    std::vector<Point> points;
    std::ifstream file(argv[1], std::ios::binary);
    for (double xyz[3]; file.read(reinterpret_cast<char *>(xyz), sizeof xyz);)
        points.emplace_back(xyz[0], xyz[1], xyz[2]);

    CGAL::Surface_mesh<Point> hull;
    const auto start = std::chrono::steady_clock::now();
    CGAL::convex_hull_3(points.begin(), points.end(), hull);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;

    std::printf("%.9f\n", taken.count());
    for (const auto vertex : hull.vertices()) {
        const Point &at = hull.point(vertex);
        std::printf("%.17g %.17g %.17g\n", at.x(), at.y(), at.z());
    }
}
