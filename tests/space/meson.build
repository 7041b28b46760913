units += ['space/limit']
