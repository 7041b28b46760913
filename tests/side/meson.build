units += ['side/height', 'side/verify']
