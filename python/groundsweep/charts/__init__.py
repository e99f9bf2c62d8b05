"""The drawing half of `groundsweep plot`.

It needs Matplotlib and h5py but not the extension module, and so imports nothing above itself.
"""
