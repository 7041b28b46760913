// CGAL's Triangulation with exact predicates, kept to the hull as its manual shows: a point is
// inserted only if it is outside. Prints the seconds for that alone, and the number of facets.
// Usage: cgal_peer_n DIMENSION FILE
#include <CGAL/Epick_d.h>
#include <CGAL/Triangulation.h>
#include <CGAL/spatial_sort.h>

#include <chrono>
#include <fstream>
#include <iostream>

template <int D> void run(const char *path)
{
    using Kernel = CGAL::Epick_d<CGAL::Dimension_tag<D>>;
    using Triangulation = CGAL::Triangulation<Kernel>;
    std::vector<typename Triangulation::Point> points;
    std::ifstream file(path);
    for (double at[D]; file >> at[0]; points.emplace_back(at, at + D))
        for (int axis = 1; axis < D; axis++)
            file >> at[axis];

    const auto start = std::chrono::steady_clock::now();
    Triangulation triangulation(D);
    CGAL::spatial_sort(points.begin(), points.end(), Kernel());
    typename Triangulation::Full_cell_handle hint;
    for (const auto &point : points) {
        typename Triangulation::Locate_type type;
        typename Triangulation::Face face(D);
        typename Triangulation::Facet facet;
        hint = triangulation.locate(point, type, face, facet, hint);
        if (type == Triangulation::OUTSIDE_CONVEX_HULL ||
            type == Triangulation::OUTSIDE_AFFINE_HULL)
            hint = triangulation.insert(point, type, face, facet, hint)->full_cell();
    }
    std::vector<typename Triangulation::Full_cell_handle> facets;
    triangulation.incident_full_cells(triangulation.infinite_vertex(), std::back_inserter(facets));
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() << ' ' << facets.size() << '\n';
}

int main(int argc, char **argv)
{
    switch (argc == 3 ? std::atoi(argv[1]) : 0) {
    case 4:
        return run<4>(argv[2]), 0;
    case 5:
        return run<5>(argv[2]), 0;
    case 6:
        return run<6>(argv[2]), 0;
    case 8:
        return run<8>(argv[2]), 0;
    default:
        return 2;
    }
}
