units += ['overlap/clipping']
